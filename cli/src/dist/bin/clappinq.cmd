@echo off
rem Runs Clappinq. JAVA_HOME chooses the Java, and JAVA_OPTS adds to its options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% -cp "%~dp0..\lib\*" org.clappinq.cli.Main %*
exit /b %ERRORLEVEL%
