-- Which kept graphs have no code (with no degree bound), and how many plugins say so?
SELECT dataset, position, name, n, m, graph6, count(DISTINCT iif(outcome = 'none' AND max_degree IS NULL, plugin, NULL)) AS plugins
FROM results
WHERE dataset = ifnull(:dataset, dataset)
GROUP BY graph_id
HAVING max(outcome = 'none' AND max_degree IS NULL) AND count(solution) = 0
