<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%-5level %logger{0} %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.plateau" level="${PLATEAU_LOG:-error}"/>
  <root level="error">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
