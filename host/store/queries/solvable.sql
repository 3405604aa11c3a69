-- How many graphs of each order have a code, by the plugin that decided most of them?
SELECT dataset, n, max_degree, graphs, solvable, graphs - decided AS undecided, plugin
FROM (
    SELECT dataset, n, max_degree, plugin,
           max(sum(graphs)) OVER size AS graphs,
           sum(graphs * (outcome = 'optimal')) AS solvable,
           sum(graphs * (outcome IN ('optimal', 'none'))) AS decided,
           row_number() OVER (size ORDER BY sum(graphs * (outcome IN ('optimal', 'none'))) DESC, plugin) AS place
    FROM summary
    WHERE dataset = ifnull(:dataset, dataset)
    GROUP BY dataset, n, plugin, version, options, max_degree
    WINDOW size AS (PARTITION BY dataset, n, max_degree)
)
WHERE place = 1
ORDER BY dataset, max_degree, n
