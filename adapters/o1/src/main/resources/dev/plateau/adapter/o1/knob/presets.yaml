nr-max-tx-power:
  path: attributes/configuredMaxTxPower
  unit: mW
  moves_borders: true
nr-ssb-power:
  path: attributes/ss-PBCH-BlockPower
  unit: dBm-per-element
  min: -60
  max: 50
  moves_borders: true
lte-reference-signal-power:
  path: attributes/referenceSignalPower
  unit: dBm-per-element
  min: -60
  max: 50
  moves_borders: true
lte-p-a:
  path: attributes/p-a
  unit: dB
  moves_borders: false
  values: {dB-6: -6, dB-4dot77: -4.77, dB-3: -3, dB-1dot77: -1.77, dB0: 0, dB1: 1, dB2: 2, dB3: 3}
