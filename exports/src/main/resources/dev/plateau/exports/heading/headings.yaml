# The headings under which each field of a table is found.
#
# A heading matches a name if it has the same letters, or the same words in any order, once `same` and `ignored` have
# been applied. Its unit stands at the end, in brackets or not.
#
#   exact  Names that must have the same letters. They come first, in this order.
#   names  Ranks of names, best first, with bars between equals. Two columns of one rank are ambiguous.
#          A unit after a name is what a heading without one means.
#   units  For each unit, a formula that turns the value x into Plateau's own unit. Bars separate spellings.
#          `none` is what a heading means if neither it nor its name has a unit.
#   range  The lowest and highest plausible value, in Plateau's unit.
#   usual  A narrower range, which most of a column's values must be in if its unit is right. Default: `range`.
#   other  Units that a column may be in without saying so. It is read in the only one that fits its values.
#   spelt  Patterns of values that vendors spell out, each with its replacement.
#   like   Patterns that the words of a heading all hold if it may be this field, unless they hold `unlike`.
#   soft   Of two columns that fit equally, the first will do.
same:
  dl: downlink | dwn | downstream
  utilization: utilisation | util | utilizing | utilized | utilised | utli | usage | utilizations | occupancy
  prb: prbs | rb | rbs
  throughput: thp | thpt | thrp | tput | thr
  user: ue | users
  volume: vol
  power: pwr
  tx: transmit | transmission
  bandwidth: bw
  antenna: ant | antennas
  ports: port
  electrical: elec | electric | elect | el
  ul: uplink
  number: num | no | nb | count
  reference: ref
  frequency: freq
  available: avail
  latitude: lat
  longitude: lon | long | lng
  enodeb: enb
  mechanical: mech
  tilt: downtilt
  id: identity | identifier
ignored: avg | average | mean | total | rate | ratio | lte | 4g | 5g | nr | eutran | utran | fdd | tdd | of | in | the
  | bh | busy | percent | percentage | pct

counters:
  cell:
    exact: [dn, object, object_name, measObjLdn, cell, cell_name]
    names:
      - cell name | E-UTRAN cell name | EUtranCell name | LNCEL name | NRCEL name | NR DU cell name | 小区名称 | 小区名
        | 小区中文名 | 小区中文名称
      - EUtranCellFDD | EUtranCellTDD | EUtranCell | NRCellDU | NRCellCU | LNCEL | NRCEL | 小区
      - ECI | NCI | ECGI | CGI
      - cell id | EUtranCell id | sector name | 测量对象 | 小区标识
      - local cell id | LCR id | CI | 本地小区标识
  node:
    names: [eNodeB id | gNodeB id | gNB id | LNBTS id | eNodeB标识 | 基站标识, eNodeB name | site name | 基站名称 | 网元名称, site id, site]
    soft: true
  radio:
    names: [&radios radio unit | radio id | radio name | RRU | RRU id | RRU name | RRH | RU id | AAU | AAU id | 射频单元, radio]
    soft: true
  part:
    names: [QCI | 5QI | PLMN | PLMN id | slice | S-NSSAI | operator]
    soft: true
  integrity:
    names: [integrity | data integrity | completeness | data completeness | samples collected | collection
      | 完整度 | 完整性 | 数据完整性 | 数据完整度]
  time:
    exact: [start_time, begin_time, period_start, result_time, timestamp, time]
    names:
      - period start time | start time | begin time | date time | date and time | datetime id | start date time
        | collect time | collection time | ROP start time | interval start | 开始时间 | 起始时间 | 时间
      - hour | hour id | busy hour | 小时 | 忙时
  end_time:
    exact: [end_time, period_end]
    names: [period end time | end time | stop time | 结束时间]
  date:
    exact: [date]
    names: [date | date id | day | start date | 日期]
  minute:
    names: [min id | minute | minute id]
  duration:
    names:
      - duration | period duration (min) | granularity period (min) | granularity | period | interval | query granularity
        | 周期 | 粒度 | 查询粒度
    units:
      s | sec | second | seconds | 秒: x
      min | mins | minute | minutes | 分钟: x * 60
      h | hr | hour | hours | 小时: x * 3600
      d | day | days | 天: x * 86400
  load:
    names:
      - DL PRB utilization | cell DL PRB utilization | DL resource block utilization | E-UTRAN PRB usage per TTI DL (%)
        | DL PRB load | PDSCH PRB utilization | PDSCH utilization | DL PRB utilization per TTI (%) | DL utilization
        | DL resource utilization | 小区下行PRB利用率 | 下行PRB资源平均利用率 | 下行共享信道PRB平均利用率 | PDSCH PRB利用率 | DL load | 下行PRB平均利用率 | 下行PRB利用率 | 下行PRB占用率
        | 下行PRB平均占用率 | 下行PRB资源利用率
      - PRB utilization | PRB load | cell load | load | PRB利用率
    like: ['prb|resource|pdsch', 'utilization|\bload|used|利用率|占用', '\bdl|pdsch|下行']
    unlike: '\bul\b|max|peak|qci|5qi|volte|最大'
    units:
      "% | pct | percent | percentage": x / 100
      ratio | fraction: x
      ‰ | permille | 0.1%: x / 1000
  used_prbs:
    names: [DL PRB used | number of DL PRBs used | DL PRB used number | 下行PRB平均占用数 | 下行PRB占用平均数 | 下行PRB平均使用数]
  available_prbs:
    names: [DL PRB available | number of DL PRBs available | 下行可用PRB数 | 下行PRB可用数 | 下行可用的PRB个数]
  volume:
    names:
      - DL traffic volume | DL volume | DL traffic | DL data volume | DL data traffic | DL payload | cell DL traffic
        | cell DL traffic volume | cell DL volume | DL PDCP volume | DL PDCP SDU volume | DL PDCP traffic
        | PDCP SDU volume DL (MB) | E-UTRAN PDCP SDU volume DL (MB)
        | DL data | DL PS traffic | DL PS traffic volume | DL PS volume | DL data volume bearer | DL data payload
        | DL data traffic volume | DL PDCP data volume | DL cell PDCP SDU volume | DL MAC volume | DL RLC volume | 下行流量
        | 下行业务量 | 下行数据量 | 小区下行流量 | 下行PDCP层流量 | 空口下行业务字节数
      - traffic | traffic volume | data volume | data traffic | payload | PS traffic | PS traffic volume | 流量 | 总流量
    like: ['volume|traffic|payload|byte|\b[kmgt]b\b|流量|业务量|数据量|字节|吞吐量', '\bdl|下行']
    unlike: '\bul\b|max|peak|qci|5qi|volte|voice|erl|\bca\b|last|上行'
    units: # To kbit/s. A gigabyte is 10^9 bytes.
      TB | TByte | TBytes: x * 8000000000 / seconds
      GB | GByte | GBytes | gigabytes: x * 8000000 / seconds
      MB | MByte | MBytes | megabytes: x * 8000 / seconds
      kB | kByte | kBytes | kilobytes: x * 8 / seconds
      byte | bytes: x * 8 / 1000 / seconds
      GiB: x * 8589934.592 / seconds
      MiB: x * 8388.608 / seconds
      KiB: x * 8.192 / seconds
      Gbit | Gbits: x * 1000000 / seconds
      Mbit | Mbits: x * 1000 / seconds
      kbit | kbits: x / seconds
      bit | bits: x / 1000 / seconds
      Mbps | Mbit/s | Mb/s: x * 1000
      kbps | kbit/s | kb/s: x
  throughput:
    names:
      - DL user throughput | DL throughput per user | DL user data throughput | DL IP throughput | DL user PDCP throughput
        | cell DL user throughput | DL end user throughput | 下行用户平均速率
        | 用户下行平均速率 | 下行用户平均吞吐率 | 用户下行平均吞吐率 | 下行感知速率 | 下行用户感知速率
      - user throughput | throughput (kbps)
    units:
      Gbps | Gbit/s | Gb/s: x * 1000000
      Mbps | Mbit/s | Mb/s: x * 1000
      kbps | kbit/s | kb/s: x
      bps | bit/s: x / 1000
  energy:
    names:
      - energy | energy consumption | energy consumed | consumed energy | cell energy | power consumption | energy usage
        | power consumed | consumed power | radio energy | RRU energy | RU energy consumption | RRU energy consumption
        | RRU power consumption | site energy | site energy consumption | eNodeB energy consumption | 能耗 | 耗电量 | 功耗
      - pmConsumedEnergy (Wh) | PEE.Energy (kWh)
      - PEE.AvgPower (W)
    units:
      kWh: x
      Wh: x / 1000
      J: x / 3600000
      kW: x * seconds / 3600
      W: x * seconds / 3600000

sites:
  cell:
    exact: [cell, cell_name]
    names:
      - cell name | E-UTRAN cell name | LNCEL name | NRCEL name | NR DU cell name | 小区名称 | 小区名 | 小区中文名 | 小区中文名称
      - EUtranCellFDD | EUtranCellTDD | EUtranCell | EUtranCellFDD id | EUtranCellTDD id | NRCellDU | NRCellDU id
        | sector name | 小区
      - cell id | name
  site:
    names: [site, site id, site name, site code, eNodeB name | gNodeB name | LNBTS name | 基站名称 | 站点名称 | 站名]
    soft: true
  sector:
    names: [sector, sector id | sector number | 扇区 | 扇区号]
    soft: true
  prbs:
    exact: [prbs]
    names: [prb | DL prb | number of PRBs | n prb | resource blocks | bandwidth PRB | DL bandwidth PRB]
    range: [1, 10000]
  bandwidth:
    names:
      - bandwidth | DL bandwidth | channel bandwidth | DL channel bandwidth | cell bandwidth | carrier bandwidth
        | system bandwidth | bSChannelBwDL | bandWidthDl | dlChBw (0.1MHz) | 带宽 | 下行带宽 | 小区带宽 | 系统带宽
    units:
      none | MHz | M: x
      kHz: x / 1000
      Hz: x / 1000000
      0.1MHz: x / 10
    range: [1.4, 400]
    usual: [2.5, 400]
    other: [MHz, kHz, Hz]
    spelt: {'(CELL_BW_)?N6': 1400 kHz, '(CELL_BW_)?N15': 3 MHz, '(CELL_BW_)?N25': 5 MHz, '(CELL_BW_)?N50': 10 MHz,
      '(CELL_BW_)?N75': 15 MHz, '(CELL_BW_)?N100': 20 MHz, 'CELL_BW_(\d+)M': $1 MHz}
  spacing:
    names: [SCS | subcarrier spacing | sub carrier spacing | 子载波间隔]
    units: {none | kHz: x}
    range: [15, 960]
  technology:
    exact: [technology]
    names: [technology | tech | RAT | network type | 制式 | 网络制式, system]
    soft: true
  power:
    exact: [power_dbm]
    names:
      - power | Tx power | cell power | DL power | cell Tx power | output power | carrier power | 发射功率 | 小区功率 | 功率
      - max Tx power | maximum Tx power | max power | configuredMaxTxPower (mW) | pMax | 最大发射功率
    units:
      dBm: x
      0.1dBm: x / 10
      W | watt | watts | 瓦: db(x * 1000)
      mW: db(x)
    range: [-20, 66]
    other: [dBm, 0.1dBm, W, mW]
  reference_power:
    names:
      - reference signal power | RS power | CRS power | RS EPRE | SSB power | ss-PBCH-BlockPower | reference power
        | cell reference signal power | referenceSignalPwr | 参考信号功率 | 小区参考信号功率 | RS功率
    units:
      none | dBm: x
      0.1dBm | 0.1毫瓦分贝: x / 10
    range: [-40, 35]
    usual: [-40, 29]
    other: [0.1dBm]
  ports:
    names:
      - ports | antenna ports | CRS ports | number of ports | number of antenna ports | number of CRS ports | Tx ports
        | Tx antennas | number of Tx antennas | noOfTxAntennas | crsPortNum | 端口数 | 天线端口数 | CRS端口数
      - MIMO | MIMO mode | MIMO type | MIMO configuration | TxRx | TxRx mode | antenna configuration
        | cell transmission and reception mode | 收发模式 | 收发类型 | 小区发送和接收模式 | 通道数
    range: [1, 64]
    spelt: {'.*?(\d+)\h*(T(\d+R)?|TX|[x*×]\h*\d+|ports?)\b.*': $1, 'CRS_PORT_(\d)': $1}
    like: ['\bports|mimo|txrx|\btx.*rx|\brx.*tx|antenna.*(number|tx)|端口数|收发|通道']
  p_a:
    names: [PA | p-a | PA value | paPcOff | PA for even power distribution]
    units: {none | dB: x}
    range: [-6, 3]
    spelt: {'dB[-_](\d)dot(\d+)(_P_A)?': -$1.$2, 'dB[-_](\d)(_P_A)?': -$1, 'dB(\d)(_P_A)?': $1}
    like: ['\bpa\b']
  data_offset:
    exact: [data_offset_db]
  arfcn:
    exact: [arfcn, earfcn]
    names:
      - EARFCN | DL EARFCN | earfcndl | ARFCN | DL ARFCN | NRARFCN | DL NRARFCN | arfcndl | channel number
        | DL channel number | 频点 | 下行频点 | 中心频点 | 频点号
    range: [0, 3279165]
    spelt: {'([1-9])[.,](\d{3})': $1$2, '(\d{2,3})[.,](?!000)(\d{3})': $1$2}  # Channel numbers have no decimals.
    like: ['arfcn|频点']
    unlike: '\bul|ul\b|上行'
  frequency:
    names: [frequency | DL frequency | centre frequency | center frequency | carrier frequency | 频率 | 下行中心频率]
    units:
      none | MHz: x
      GHz: x * 1000
      kHz: x / 1000
    range: [400, 100000]
    other: [GHz, kHz]
    spelt: {'[LN](\d{3,4})': $1}
  band:
    names: [band | frequency band | operating band | band indicator | freqBand | 频段 | 频带, layer | 频段号]
    like: ['\bband\b|frequency|\blayer|频段|频率']
  pci:
    exact: [pci]
    names: [PCI | physical cell id | phy cell id | physical layer cell id | NRPCI | 物理小区标识 | 物理小区识别码]
    range: [0, 1007]
  eci:
    exact: [eci, nci]
    names: [ECGI | NCGI | CGI | ECellID | global cell id]
    soft: true
  enodeb_id:
    names: [eNodeB id | eNBId | gNodeB id | gNB id | LNBTS id | eNodeB标识 | 基站标识 | 基站ID, MRBTS id]
  cell_id:
    names: [cell id | CI | LCR id | 小区标识 | 小区ID]
  local_cell_id:
    names: [local cell id | 本地小区标识 | 本地小区ID]
  lat:
    exact: [lat, latitude]
    names: [cell latitude | sector latitude | antenna latitude | 小区纬度, latitude | site latitude | latitud | 纬度]
    units: &place
      none | deg | degree | degrees | ° | 度 | WGS84 | decimal: x
      microdeg: x / 1000000
    range: [-90, 90]
    like: ['latitude|纬度|^y$']
  lon:
    exact: [lon, longitude, lng]
    names: [cell longitude | sector longitude | antenna longitude | 小区经度, longitude | site longitude | longitud | 经度]
    units: *place
    range: [-180, 360]
    like: ['longitude|经度|^x$']
  azimuth:
    exact: [azimuth_deg, azimuth]
    names:
      - azimuth | antenna azimuth | azimut | azi | bearing | antenna direction | direction | dir | orientation | 方位角 | 方向角
        | 天线方位角 | 天线方向角
    units: &angle
      none | deg | degree | degrees | ° | 度: x
      0.1deg: x / 10
    range: [-360, 360]
    other: [0.1deg]
    like: ['\baz|bearing|方位|方向角']
  height:
    names: [height | antenna height | 挂高 | 天线挂高 | 天线高度, site height | tower height | 站高]
    units:
      none | m | metres | meters | 米 | AGL: x
      ft | feet: x * 0.3048
    range: [0, 600]
    like: ['height|\bagl|\bhba|\bacl|挂高|高度']
    unlike: 'sea|asl|ground.*level|海拔'
  tilt:
    names: [tilt | antenna tilt | 下倾角 | 总下倾角 | 俯仰角 | 总俯仰角]
    units: *angle
    range: &tilts [-45, 45]
    usual: &usualTilts [-19, 19]
    other: [0.1deg]
    like: &likeTilt ['tilt|\bret\b|[em]dt\b|下倾|俯仰']
    unlike: 'max|min'
  mechanical_tilt:
    names: [mechanical tilt | antenna mechanical tilt | M tilt | mtilt | mechtilt | MDT | MT | 机械下倾角 | 机械下倾 | 机械倾角,
      fixed tilt]
    units: *angle
    range: *tilts
    usual: *usualTilts
    other: [0.1deg]
    like: *likeTilt
    unlike: 'max|min'
  electrical_tilt:
    names:
      - electrical tilt | E tilt | etilt | electtilt | electilt | EDT | ET | RET | RET tilt | electrical antenna tilt
        | retTiltValue (0.1deg) | 电子下倾角 | 电下倾角 | 电下倾 | 电子下倾 | 电子倾角 | 电调下倾角
    units: *angle
    range: *tilts
    usual: *usualTilts
    other: [deg, 0.1deg]
    like: *likeTilt
    unlike: 'max|min'
  min_tilt:
    names: [min tilt | minimum tilt | min electrical tilt | minimum electrical tilt | minTiltValue (0.1deg) | 最小电下倾角]
    units: *angle
    range: *tilts
    other: [deg, 0.1deg]
  max_tilt:
    names: [max tilt | maximum tilt | max electrical tilt | maximum electrical tilt | maxTiltValue (0.1deg) | 最大电下倾角]
    units: *angle
    range: *tilts
    other: [deg, 0.1deg]
  beamwidth:
    names:
      - vertical beamwidth | vertical beam width | V beamwidth | VBW | vertical HPBW | elevation beamwidth | vertBeamWidth
        | 垂直波瓣宽度 | 垂直半功率角
    units: *angle
    range: [1, 90]
    usual: [1, 45]
  antenna:
    names: [antenna id | RET id, antenna]
    soft: true
  radio:
    exact: [radio]
    names: [*radios]
    soft: true
  sleep_power:
    exact: [sleep_w]
    names: [sleep power | sleep mode power | sleep power consumption | standby power | 休眠功耗]
    units: {none | W | watt | watts: x, kW: x * 1000}
    range: [0, 10000]
  priority:
    names: [carrier priority | layer priority | cell reselection priority | reselection priority | cellReselPriority | 重选优先级
      | 小区重选优先级, priority | 优先级]
    range: [0, 8]
  threshold:
    names: [RSRP threshold | carrier threshold | layer threshold, threshold | 门限]
    units: {none | dBm: x}
    range: [-156, -31]
  pattern:
    names: [pattern file | antenna pattern file | MSI file | MSI, pattern | antenna pattern]
    soft: true
