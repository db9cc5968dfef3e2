<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.clappinq</groupId>
    <artifactId>clappinq-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>clappinq-client</artifactId>
  <description>The library an app embeds: proves the k nearest on the device.</description>

  <properties>
    <clappinq.module>clappinq.client</clappinq.module>
    <clappinq.internal>false</clappinq.internal>
    <!-- The tests' servers listen on loopback alone. -->
    <argLine>-Dh2.bindAddress=127.0.0.1</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-migrations</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.21.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>animal-sniffer-maven-plugin</artifactId>
        <configuration>
          <annotations>
            <annotation>org.clappinq.client.internal.transport.NotOnAndroid</annotation>
          </annotations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
