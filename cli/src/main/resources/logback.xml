<configuration>
  <!-- Standard output carries results only. PLATEAU_LOG=debug shows more. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX, UTC} %-5level %logger{0} %replace(%msg){'\p{Cntrl}', ' '}%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.plateau" level="${PLATEAU_LOG:-info}"/>
  <!-- It warns of each attempt to reconnect. The adapter says once a poll what is wrong. -->
  <logger name="org.apache.kafka" level="error"/>
  <root level="warn">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
