SELECT count(*) AS disagreements, count(DISTINCT graph_id) AS graphs
FROM conflicts
WHERE :dataset IS NULL OR graph_id >> 40 = (SELECT id - 1 FROM datasets WHERE name = :dataset)
