# Ericsson NR. Load and volume are NRCellDU's, and the rest NRCellCU's. Access and time off air are named as in LTE.
load: pmMacRBSymUsedPdschTypeA / pmMacRBSymAvailDl
traffic_kbps: pmMacVolDlDrb * 8 / 1000 / seconds  # The counter is in bytes.
users: (first(pmRrcConnLevelSumSa, 0) + first(pmRrcConnLevelSumEnDc, 0)) / pmRrcConnLevelSamp
locked_seconds: pmCellDowntimeMan
failed_seconds: pmCellDowntimeAuto
kpis:
  access_success_rate:
    count: pmRrcConnEstabSucc
    events: pmRrcConnEstabAtt
    better: higher
  handover_success_rate:
    count: pmHoExeSuccOutIntraGnb + pmHoExeSuccOutInterGnb
    events: pmHoExeAttOutIntraGnb + pmHoExeAttOutInterGnb
    better: higher
