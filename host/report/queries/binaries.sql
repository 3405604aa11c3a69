SELECT plugin, version, sha256, count(DISTINCT run) AS runs
FROM provenance
WHERE :dataset IS NULL
   OR run IN (SELECT run_id FROM run_datasets JOIN datasets ON id = dataset_id WHERE name = :dataset)
GROUP BY plugin, version, sha256
