-- Which twenty kept answers took longest?
SELECT dataset, position, name, n, m, plugin, version, options, max_degree, outcome, seconds
FROM results
WHERE dataset = ifnull(:dataset, dataset)
ORDER BY seconds DESC
LIMIT 20
