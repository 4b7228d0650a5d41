<name>{{ name }}</name>
<contextid>{{ context }}</contextid>
<contextlevel>70</contextlevel>
<contextinstanceid>1</contextinstanceid>
<info></info>
<infoformat>0</infoformat>
{# A restore reuses a category or a question that it finds under the same stamp. #}
<stamp>problembank+{{ digest }}+category{{ id }}</stamp>
<parent>{{ parent }}</parent>
<sortorder>{{ id }}</sortorder>
<idnumber>$@NULL@$</idnumber>
