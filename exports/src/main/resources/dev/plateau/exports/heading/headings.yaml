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
same:
  dl: downlink | dwn | downstream
  utilization: utilisation | util | usage | utilizations | occupancy
  prb: prbs | rb
  throughput: thp | thpt | thrp | tput | thr
  user: ue | users
  volume: vol
  power: pwr
  tx: transmit | transmission
  bandwidth: bw
  antenna: ant | antennas
  ports: port
  electrical: elec | electric
  mechanical: mech
  tilt: downtilt
  id: identity | identifier
ignored: avg | average | mean | total | rate | ratio | lte | 4g | 5g | nr | eutran | utran | fdd | tdd | of | in

counters:
  cell:
    exact: [dn, object, object_name, measObjLdn, cell, cell_name]
    names:
      - cell name | E-UTRAN cell name | EUtranCell name | LNCEL name | NRCEL name | NR DU cell name | 小区名称 | 小区名
        | 小区中文名 | 小区中文名称
      - EUtranCellFDD | EUtranCellTDD | EUtranCell | NRCellDU | NRCellCU | LNCEL | NRCEL | 小区
      - cell id | EUtranCell id | ECI | NCI | ECGI | sector name | 测量对象
  time:
    exact: [start_time, begin_time, period_start, result_time, timestamp, time]
    names:
      - period start time | start time | begin time | date time | date and time | datetime id | start date time
        | collect time | collection time | ROP start time | interval start | 开始时间 | 起始时间 | 时间
      - hour | hour id | 小时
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
        | DL PRB load | DL PRB used | DL utilization | DL load | 下行PRB平均利用率 | 下行PRB利用率 | 下行PRB占用率
        | 下行PRB平均占用率 | 下行PRB资源利用率
      - PRB utilization | PRB load | cell load | load | PRB利用率
    units:
      "% | pct | percent | percentage": x / 100
      ratio | fraction: x
  volume:
    names:
      - DL traffic volume | DL volume | DL traffic | DL data volume | DL data traffic | DL payload | cell DL traffic
        | cell DL traffic volume | cell DL volume | DL PDCP volume | PDCP SDU volume DL | DL PDCP traffic | 下行流量
        | 下行业务量 | 下行数据量 | 小区下行流量 | 下行PDCP层流量 | 空口下行业务字节数
      - traffic | traffic volume | data volume | 流量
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
      - DL user throughput | DL throughput per user | DL user data throughput | DL IP throughput | 下行用户平均速率
        | 用户下行平均速率 | 下行用户平均吞吐率 | 用户下行平均吞吐率 | 下行感知速率 | 下行用户感知速率
      - user throughput | throughput (kbps)
    units:
      Gbps | Gbit/s | Gb/s: x * 1000000
      Mbps | Mbit/s | Mb/s: x * 1000
      kbps | kbit/s | kb/s: x
      bps | bit/s: x / 1000
  energy:
    names:
      - energy | energy consumption | energy consumed | consumed energy | cell energy | power consumption | 能耗 | 耗电量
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
      - cell name | E-UTRAN cell name | LNCEL name | NRCEL name | 小区名称 | 小区名 | 小区中文名 | 小区中文名称
      - EUtranCellFDD | EUtranCellTDD | EUtranCell | NRCellDU | sector name | 小区
      - cell id | name
  prbs:
    exact: [prbs]
    names: [prb | DL prb | number of PRBs | n prb | resource blocks]
  bandwidth:
    names: [bandwidth | DL bandwidth | channel bandwidth | DL channel bandwidth | cell bandwidth | dlChBw | 带宽 | 下行带宽]
    units:
      none | MHz | M: x
      kHz: x / 1000
  spacing:
    names: [SCS | subcarrier spacing | sub carrier spacing | 子载波间隔]
    units: {none | kHz: x}
  technology:
    names: [technology | tech | RAT | 制式]
  power:
    exact: [power_dbm]
    names:
      - power | Tx power | cell power | DL power | cell Tx power | output power | 发射功率 | 小区功率 | 功率
      - max Tx power | maximum Tx power | configuredMaxTxPower (mW) | pMax | 最大发射功率
    units:
      dBm: x
      0.1dBm: x / 10
      W | watt | watts | 瓦: db(x * 1000)
      mW: db(x)
  reference_power:
    names:
      - reference signal power | RS power | CRS power | ref signal power | RS EPRE | SSB power | ss-PBCH-BlockPower
        | 参考信号功率 | RS功率
    units:
      none | dBm: x
      0.1dBm | 0.1毫瓦分贝: x / 10
  ports:
    names:
      - ports | antenna ports | CRS ports | number of ports | number of antenna ports | Tx ports | Tx antennas
        | noOfTxAntennas | 端口数 | 天线端口数
      - MIMO | TxRx mode | 收发模式
  p_a:
    names: [PA | p-a]
  arfcn:
    exact: [arfcn, earfcn]
    names: [EARFCN | DL EARFCN | earfcndl | ARFCN | DL ARFCN | NRARFCN | arfcndl | 频点 | 下行频点 | 中心频点]
  frequency:
    names: [frequency | DL frequency | centre frequency | center frequency | carrier frequency | freq | 频率]
    units:
      none | MHz: x
      GHz: x * 1000
  band:
    names: [band | frequency band | freq band | 频段]
  pci:
    exact: [pci]
    names: [PCI | physical cell id | phy cell id | NRPCI | 物理小区标识 | 物理小区识别码]
  eci:
    exact: [eci, nci]
  enodeb_id:
    names: [eNodeB id | eNB id | eNBId | LNBTS id | eNodeB标识 | 基站标识]
  cell_id:
    names: [cell id | CI | LCR id | 小区标识]
  lat:
    exact: [lat, latitude]
    names: [latitude | lat | site latitude | antenna latitude | 纬度]
  lon:
    exact: [lon, longitude, lng]
    names: [longitude | lon | long | site longitude | antenna longitude | 经度]
  azimuth:
    exact: [azimuth_deg, azimuth]
    names: [azimuth | antenna azimuth | bearing | antenna direction | 方位角 | 方向角]
  height:
    names: [height | antenna height | 挂高 | 天线挂高 | 天线高度, site height | 站高]
    units:
      none | m | metres | meters | 米: x
      ft | feet: x * 0.3048
  tilt:
    names: [tilt | antenna tilt | 下倾角 | 总下倾角 | 俯仰角]
    units: &angle
      none | deg | degree | degrees | ° | 度: x
      0.1deg: x / 10
  mechanical_tilt:
    names: [mechanical tilt | M tilt | 机械下倾角 | 机械下倾]
    units: *angle
  electrical_tilt:
    names: [electrical tilt | E tilt | RET | 电子下倾角 | 电下倾角 | 电下倾]
    units: *angle
