-- How many graphs of each order have a code, by the plugin that decided most of them?
SELECT dataset, n, max_degree, graphs, solvable, graphs - decided AS undecided, plugin, version, options
FROM (
    SELECT dataset, n, max_degree, plugin, version, options,
           max(sum(graphs)) OVER (PARTITION BY dataset, n) AS graphs,
           sum(graphs * (outcome = 'optimal')) AS solvable,
           sum(graphs * (outcome IN ('optimal', 'none'))) AS decided,
           row_number() OVER (
               PARTITION BY dataset, n, max_degree
               ORDER BY sum(graphs * (outcome IN ('optimal', 'none'))) DESC,
                        sum(graphs * (outcome = 'optimal')) DESC, plugin, version, options) AS place
    FROM summary
    WHERE dataset = ifnull(:dataset, dataset)
    GROUP BY dataset, n, plugin, version, options, max_degree
)
WHERE place = 1
ORDER BY dataset, max_degree, n
