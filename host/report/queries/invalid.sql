SELECT dataset, position, name, n, m, plugin, version, options, max_degree, outcome, message
FROM results
WHERE outcome = 'invalid' AND graph_id IN (
    SELECT graph_id FROM answers
    WHERE outcome = 6
      AND (:dataset IS NULL OR graph_id >> 40 = (SELECT id - 1 FROM datasets WHERE name = :dataset))
    LIMIT 10)
LIMIT 10
