<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>src/dist/bin/plateau</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <!-- So that the README's commands work as they stand. -->
      <source>src/dist/plateau</source>
      <outputDirectory/>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/dist/launch.sh</source>
      <outputDirectory>libexec</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>libexec</outputDirectory>
      <destName>plateau.jar</destName>
    </file>
    <file>
      <source>${project.build.directory}/completion.bash</source>
      <outputDirectory>share/bash-completion/completions</outputDirectory>
      <destName>plateau</destName>
    </file>
    <file>
      <!-- In the source tree the chart has a link to it. -->
      <source>src/dist/etc/alerts.yaml</source>
      <outputDirectory>deploy/helm/plateau</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/dist/etc</directory>
      <outputDirectory>etc</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>docs/**</include>
        <include>deploy/**</include>
        <include>examples/town/**</include>
      </includes>
      <excludes>
        <exclude>deploy/helm/plateau/alerts.yaml</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <!-- Where the jar's manifest looks for them. -->
      <outputDirectory>libexec/lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</assembly>
