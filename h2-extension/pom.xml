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

  <artifactId>clappinq-h2-extension</artifactId>
  <description>The SQL functions.</description>

  <properties>
    <clappinq.module>clappinq.h2.extension</clappinq.module>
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
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
    </dependency>
    <dependency>
      <groupId>org.orbisgis</groupId>
      <artifactId>h2gis</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
