# Ericsson LTE.
load: >-
  first((pmPrbUsedDlDtch + pmPrbUsedDlBcch + pmPrbUsedDlPcch + pmPrbUsedDlSrbFirstTrans) / pmPrbAvailDl,
  bin_mean(pmPrbUtilDl))
traffic_kbps: pmPdcpVolDlDrb / seconds  # The counter is in kbit.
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
