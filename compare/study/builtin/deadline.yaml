# Markowski, Figures 2 to 5 and Table V. Figure 2 has four targets on average.
problem: deadline
methods: [sd-bm, sd-ms, ci-bm, ci-ms, usd-bm, usd-ms, uci-bm, uci-ms]
metrics: [volume_blocking, u_star, decision_us]
traffic: {demands: 2000}
repeats: 6
exact_repeats: 2
time_limit: 15s
full: {repeats: 48, exact_repeats: 10, time_limit: 60s}
sweeps:
  - {name: EURO16 load, networks: euro16, traffic: {targets: 2-6, rate: [4, 5, 6, 7]}}
  - {name: EURO28 load, networks: euro28, traffic: {targets: 2-6, rate: [2, 3, 4, 5]}}
  - {name: UBN24 load, networks: ubn24, traffic: {targets: 2-6, rate: [1.2, 1.6, 2, 2.5]}}
  - {name: EURO16 targets, networks: euro16, traffic: {targets: [2, 4, 6, 8, 10]}}
  - {name: UBN24 targets, networks: ubn24, traffic: {rate: 2.5, targets: [4, 8, 12]}}
  - {name: EURO28 load without a reach, networks: euro28, traffic: {bpsk-reach: unlimited, targets: 2-6, rate: [3, 5]}}
  - {name: UBN24 targets without a reach, networks: ubn24, traffic: {bpsk-reach: unlimited, rate: 2.5, targets: [4, 8, 12]}}
  - name: Table V
    networks: ubn24
    traffic: {rate: 2.5, bpsk-reach: [table, unlimited]}
    methods: [ci-bm, "uci-bm:alpha={0.35,0.4,0.45,0.5,0.55,0.6}:beta={0.4,0.45,0.5,0.55,0.6,0.65,0.7,0.75}"]
  - name: against foresight
    networks: [euro16, euro28]
    traffic: {demands: 200, rate: 7}
    methods: [sd-bm, sd-ms, ci-bm, ci-ms, usd-bm, usd-ms, uci-bm, uci-ms, exact]
