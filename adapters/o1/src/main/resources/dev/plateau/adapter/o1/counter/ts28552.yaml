# NR, as TS 28.552 names it. Counters that are split by cause carry their total under the suffix ".sum".
load: first(RRU.PrbTotDl / 100, RRU.PrbUsedDl / RRU.PrbAvailDl)
traffic_kbps: DRB.PdcpSduVolumeDL * 1000 / seconds  # The counter is in Mbit.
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
    count: MM.HoExeInterSucc
    events: MM.HoExeInterReq
    better: higher
