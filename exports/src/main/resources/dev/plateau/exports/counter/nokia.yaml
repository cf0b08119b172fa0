# Nokia LTE. NetAct's reports give a counter's name, with its number in brackets.
load: first(M8011C37, DL_PRB_UTIL_TTI_MEAN) / 1000  # The counter is in tenths of a percent.
traffic_kbps: first(M8012C20, PDCP_SDU_VOL_DL) * 8 / 1000 / seconds  # The counter is in bytes.
kpis:
  access_success_rate:
    count: M8013C5
    # Attempts are counted by cause, and the later causes exist only in some releases.
    events: >-
      M8013C17 + M8013C18 + M8013C19 + first(M8013C20, 0) + first(M8013C21, 0) + first(M8013C31, 0)
      + first(M8013C34, 0) + first(M8013C91, 0) + first(M8013C93, 0)
    better: higher
  handover_success_rate:
    count: M8009C7 + M8014C7 + first(M8014C19, 0)
    events: M8009C6 + M8014C6 + first(M8014C18, 0)
    better: higher
