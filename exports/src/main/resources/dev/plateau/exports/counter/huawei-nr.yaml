# Huawei NR.
load: N.PRB.DL.Used.Avg / N.PRB.DL.Avail.Avg
traffic_kbps: N.ThpVol.DL / seconds  # The counter is in kbit.
throughput_kbps: (N.ThpVol.DL - N.ThpVol.DL.LastSlot) / N.ThpTime.DL.RmvLastSlot * 1e6  # The time is in microseconds.
users: N.User.RRCConn.Avg
kpis:
  access_success_rate:
    count: N.RRC.SetupReq.Succ
    events: N.RRC.SetupReq.Att
    better: higher
  drop_rate:
    count: N.QosFlow.AbnormRel
    events: N.QosFlow.AbnormRel + N.QosFlow.NormRel
    better: lower
