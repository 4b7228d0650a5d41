{% for id, component, area, item, name, sha1, data in files %}
<file id="{{ id }}">
  <contenthash>{{ sha1 }}</contenthash>
  <contextid>{{ context }}</contextid>
  <component>{{ component }}</component>
  <filearea>{{ area }}</filearea>
  <itemid>{{ item }}</itemid>
  <filepath>/</filepath>
  <filename>{{ name }}</filename>
  <userid>$@NULL@$</userid>
  <filesize>{{ data | length }}</filesize>
  <mimetype>image/svg+xml</mimetype>
  <status>0</status>
  <timecreated>{{ time }}</timecreated>
  <timemodified>{{ time }}</timemodified>
  <source>$@NULL@$</source>
  <author>$@NULL@$</author>
  <license>$@NULL@$</license>
  <sortorder>0</sortorder>
  <repositorytype>$@NULL@$</repositorytype>
  <repositoryid>$@NULL@$</repositoryid>
  <reference>$@NULL@$</reference>
</file>
{% endfor %}
