problem: protected
networks: [ring4]
traffic: {scenario: 2, demands: [6, 9]}
repeats: 2
