# Ericsson NR. Load and volume are NRCellDU's, and the rest NRCellCU's. Access and time off air are named as in LTE.
# The available symbols include those that control, broadcast and reference signals take.
load: >-
  (pmMacRBSymUsedPdschTypeA + pmMacRBSymUsedPdcchTypeA + first(pmMacRBSymUsedPdcchTypeB, 0)
  + pmMacRBSymUsedPdschTypeABroadcasting + first(pmMacRBSymCsiRs, 0)) / pmMacRBSymAvailDl
traffic_kbps: pmMacVolDlDrb * 8 / 1000 / seconds  # The counter is in bytes.
energy_kwh: first(pmConsumedEnergy, [pmConsumedEnergy per cell]) / 1000  # The node's, in Wh.
users: (first(pmRrcConnLevelSumSa, 0) + first(pmRrcConnLevelSumEnDc, 0)) / pmRrcConnLevelSamp
locked_seconds: pmCellDowntimeMan
failed_seconds: pmCellDowntimeAuto
kpis:
  access_success_rate:
    count: pmRrcConnEstabSucc
    events: pmRrcConnEstabAtt
    better: higher
  handover_success_rate:
    count: pmEbsHoExeSuccOutIntraGnb + pmEbsHoExeSuccOutInterGnb
    events: pmEbsHoExeAttOutIntraGnb + pmEbsHoExeAttOutInterGnb
    better: higher
