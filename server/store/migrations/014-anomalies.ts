export const anomalies = ``
