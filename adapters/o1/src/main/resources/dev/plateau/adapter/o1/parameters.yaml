# Thresholds. LTE's events count from -140 dBm; the idle levels are above qRxLevMin.
a4ThresholdRsrp: {path: attributes/a4ThresholdRsrp, unit: dBm, zero: -140, min: 0, max: 97}
a2ThresholdRsrp: {path: attributes/a2ThresholdRsrp, unit: dBm, zero: -140, min: 0, max: 97}
a5Threshold1Rsrp: {path: attributes/a5Threshold1Rsrp, unit: dBm, zero: -140, min: 0, max: 97}
threshXHighP: {path: attributes/threshXHighP, unit: dB, min: 0, max: 62, step: 2}
threshServingLowP: {path: attributes/threshServingLowP, unit: dB, min: 0, max: 62, step: 2}
cellReselectionPriority: {path: attributes/cellReselectionPriority, min: 0, max: 7}

# Tilts: 3GPP's two, then Ericsson's, Huawei's and Nokia's.
retTiltValue: {path: attributes/retTiltValue, unit: deg, scale: 0.1, min: -900, max: 900}
digitalTilt: {path: attributes/digitalTilt, unit: deg, scale: 0.1, min: -900, max: 900}
electricalAntennaTilt: {path: attributes/electricalAntennaTilt, unit: deg, scale: 0.1, min: -900, max: 900}
TILT: {path: attributes/TILT, unit: deg, scale: 0.1, min: -900, max: 900, no_value: 32767}
angle: {path: attributes/angle, unit: deg, scale: 0.1, min: -900, max: 900}

# Sleep. YANG and OpenAPI spell the values differently.
energySavingControl:
  path: attributes/energySavingControl
  values: {toBeNotEnergySaving: 0, toBeEnergySaving: 1, TO_BE_NOT_ENERGY_SAVING: 0, TO_BE_ENERGY_SAVING: 1}
  state_path: attributes/energySavingState
  state_values: {isNotEnergySaving: 0, isEnergySaving: 1, IS_NOT_ENERGY_SAVING: 0, IS_ENERGY_SAVING: 1}
administrativeState:
  path: attributes/administrativeState
  values: {UNLOCKED: 0, LOCKED: 1}
