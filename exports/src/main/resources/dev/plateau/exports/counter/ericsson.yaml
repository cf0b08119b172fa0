# Ericsson LTE.
load: >-
  first((pmPrbUsedDlDtch + pmPrbUsedDlBcch + pmPrbUsedDlPcch + pmPrbUsedDlSrbFirstTrans) / pmPrbAvailDl,
  bin_mean(pmPrbUtilDl))
traffic_kbps: pmPdcpVolDlDrb / seconds  # The counter is in kbit.
throughput_kbps: (pmPdcpVolDlDrb - pmPdcpVolDlDrbLastTTI) / pmUeThpTimeDl * 1000  # The time is in ms.
energy_kwh: first(pmConsumedEnergy, [pmConsumedEnergy per cell]) / 1000  # The node's, in Wh.
users: pmRrcConnLevSum / pmRrcConnLevSamp
locked_seconds: pmCellDowntimeMan
failed_seconds: pmCellDowntimeAuto
kpis:
  access_success_rate:
    count: pmRrcConnEstabSucc
    events: pmRrcConnEstabAtt
    better: higher
  drop_rate:
    count: pmErabRelAbnormalEnbAct
    events: pmErabEstabSuccInit + pmErabEstabSuccAdded
    better: lower
  handover_success_rate:
    count: pmCellHoExeSuccLteIntraF + first(pmCellHoExeSuccLteInterF, 0)
    events: pmCellHoExeAttLteIntraF + first(pmCellHoExeAttLteInterF, 0)
    better: higher
