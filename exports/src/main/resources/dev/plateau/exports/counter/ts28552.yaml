# NR, as TS 28.552 names it. Counters that are split by cause carry their total under the suffix ".sum".
load: first(RRU.PrbTotDl / 100, RRU.PrbUsedDl / RRU.PrbAvailDl)
# Only a gNB that is not split has the first. The others are a central unit's, also in Mbit.
traffic_kbps: >-
  first(total(DRB.PdcpSduVolumeDL), total(DRB.F1uPdcpSduVolumeDL), total(QosFlow.PdcpSduVolumeDL),
  total(QosFlow.PdcpPduVolumeDL)) * 1000 / seconds
throughput_kbps: DRB.UEThpDl
energy_kwh: >-  # These are the managed element's.
  first(PEE.Energy, [PEE.Energy per cell], first(PEE.AvgPower, [PEE.AvgPower per cell]) * seconds / 3600000)
users: RRC.ConnMean
kpis:
  access_success_rate:
    count: first(RRC.ConnEstabSucc.sum, RRC.ConnEstabSucc)
    events: first(RRC.ConnEstabAtt.sum, RRC.ConnEstabAtt)
    better: higher
  drop_rate:
    count: first(DRB.RelActNbr.sum, DRB.RelActNbr)
    events: first(DRB.EstabSucc.sum, DRB.EstabSucc)
    better: lower
  handover_success_rate:
    count: first(MM.HoExeInterSucc + MM.HoExeIntraSucc, MM.HoExeInterSucc, MM.HoExeIntraSucc)
    events: first(MM.HoExeInterReq + MM.HoExeIntraReq, MM.HoExeInterReq, MM.HoExeIntraReq)
    better: higher
