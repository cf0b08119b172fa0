# Huawei LTE. Its raw files give a counter's number in place of its name.
load: first(L.ChMeas.PRB.DL.Used.Avg / L.ChMeas.PRB.DL.Avail, [1526726740] / [1526728433])
traffic_kbps: first(L.Thrp.bits.DL, [1526728261]) / 1000 / seconds
users: L.Traffic.User.Avg
locked_seconds: L.Cell.Unavail.Dur.Manual
failed_seconds: L.Cell.Unavail.Dur.Sys
kpis:
  access_success_rate:
    count: L.RRC.ConnReq.Succ
    events: L.RRC.ConnReq.Att
    better: higher
  drop_rate:
    count: "[L.E-RAB.AbnormRel]"
    events: "[L.E-RAB.AbnormRel] + [L.E-RAB.NormRel]"
    better: lower
