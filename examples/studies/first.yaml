# How do three multicast heuristics fare as the load rises?
problem: multicast
networks: [nsfnet]
traffic:
  slots: 12
  routing: candidates
  demands: [10, 15, 20]
methods: [spt-ff, "wdfmra:beta={0,0.6}", exact]
metrics: [blocking_ratio]
repeats: 4
time_limit: 10s
