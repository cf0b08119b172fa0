apiVersion: v2
name: plateau
description: A controller that balances the load of LTE and NR cells, with an O1 adapter for each region.
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
