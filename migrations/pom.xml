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

  <artifactId>clappinq-migrations</artifactId>
  <description>Installs or upgrades the SQL functions in a database.</description>

  <properties>
    <clappinq.module>clappinq.migrations</clappinq.module>
    <clappinq.internal>false</clappinq.internal>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-h2-extension</artifactId>
    </dependency>
    <dependency>
      <groupId>org.orbisgis</groupId>
      <artifactId>h2gis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.flywaydb</groupId>
      <artifactId>flyway-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.clappinq</groupId>
      <artifactId>clappinq-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
