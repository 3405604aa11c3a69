WITH sizes AS (
    SELECT d.id, count(h.id) AS shards, count(h.input_graphs) AS ended,
           sum(iif(d.presplit, h.input_graphs, (h.input_graphs + d.shards - 1 - h.number) / d.shards)) AS graphs
    FROM datasets d LEFT JOIN shards h ON h.dataset_id = d.id
    GROUP BY d.id
), duties AS (
    SELECT h.dataset_id AS id, p.solver_id, sum(p.stop - p.start) AS done
    FROM progress p JOIN shards h ON h.id = p.shard_id
    GROUP BY h.dataset_id, p.solver_id, p.task
)
SELECT d.name AS dataset, d.keep,
       max(ifnull(s.graphs, 0), ifnull(max(done), 0)) AS graphs,
       count(DISTINCT solver_id) AS solvers,
       CASE WHEN s.shards < d.shards THEN 'has ' || s.shards || ' of its ' || d.shards || ' shards'
            WHEN s.ended < s.shards THEN 'not read to its end'
            WHEN ifnull(min(done), 0) < s.graphs THEN 'not all answered by every plugin'
            ELSE 'finished' END AS state
FROM datasets d JOIN sizes s USING (id) LEFT JOIN duties USING (id)
WHERE d.name = ifnull(:dataset, d.name)
GROUP BY d.id
ORDER BY state = 'finished', 3 DESC, d.id
