# One controller cures a simulated stadium. It needs no database and no Secret, and keeps nothing.
insecure: true
simulator:
  enabled: true
controller:
  replicas: 1
  config:
    domains:
      stadium: {mode: auto, poll: 1s}
