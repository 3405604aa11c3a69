-- How, when and where was each run made?
SELECT run, started, ended, ending, machine, wedpipe_version,
       group_concat(plugin || ' ' || version, ', ') AS plugins, command
FROM provenance
GROUP BY run
