# Huawei LTE. Its raw files give a counter's number in place of its name.
load: first(L.ChMeas.PRB.DL.Used.Avg / L.ChMeas.PRB.DL.Avail, [1526726740] / [1526728433])
traffic_kbps: first(L.Thrp.bits.DL, [1526728261]) / 1000 / seconds
throughput_kbps: (L.Thrp.bits.DL - L.Thrp.bits.DL.LastTTI) / L.Thrp.Time.DL.RmvLastTTI  # Bits in a millisecond.
users: L.Traffic.User.Avg
locked_seconds: first(L.Cell.Unavail.Dur.Manual, [1526727210])
failed_seconds: first(L.Cell.Unavail.Dur.Sys, [1526727209])
kpis:
  access_success_rate:
    count: first(L.RRC.ConnReq.Succ, [1526726659])
    events: first(L.RRC.ConnReq.Att, [1526726658])
    better: higher
  drop_rate:
    count: first([L.E-RAB.AbnormRel], [1526727546])
    events: first([L.E-RAB.AbnormRel] + [L.E-RAB.NormRel], [1526727546] + [1526727547])
    better: lower
  handover_success_rate:
    count: >-
      first(L.HHO.IntraeNB.IntraFreq.ExecSuccOut + L.HHO.IntereNB.IntraFreq.ExecSuccOut, [1526726997] + [1526727003])
    events: >-
      first(L.HHO.IntraeNB.IntraFreq.ExecAttOut + L.HHO.IntereNB.IntraFreq.ExecAttOut, [1526726996] + [1526727002])
    better: higher
