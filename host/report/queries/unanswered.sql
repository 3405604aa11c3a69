SELECT dataset, position, name, n, m, plugin, version, options, max_degree, outcome, message
FROM results
WHERE outcome IN ('timeout', 'error') AND graph_id IN (
    SELECT graph_id FROM answers
    WHERE outcome IN (4, 5)
      AND (:dataset IS NULL OR graph_id >> 40 = (SELECT id - 1 FROM datasets WHERE name = :dataset))
    LIMIT 10)
LIMIT 10
