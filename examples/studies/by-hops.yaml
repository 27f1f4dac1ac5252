# Two rows of the protected study, on an NSFNET whose links all have the same length.
problem: protected
networks: nsfnet-hops.csv
methods: [lfc, wfc, lwc, ac]
traffic: {percent: [0, 10, 20, 30, 40, 50]}
repeats: 40
sweeps:
  - {name: Table VI uniform, traffic: {scenario: 1, distribution: uniform}}
  - {name: Table VII uniform, traffic: {scenario: 2, distribution: uniform}}
