@echo off
rem Runs the foyer-cli.jar beside this script with a Java 21 or later.
setlocal
set "FOYER_JDK="
if defined JAVA_HOME call :consider "%JAVA_HOME%"
for %%J in (java.exe) do if not "%%~$PATH:J"=="" call :consider "%%~dp$PATH:J.."
for %%V in ("Eclipse Adoptium" Java Microsoft Zulu "Amazon Corretto") do (
  for /d %%D in ("%ProgramFiles%\%%~V\*") do call :consider "%%~D"
)
if not defined FOYER_JDK (
  echo foyer: Java 21 or later is needed. Install it, or point JAVA_HOME at it. 1>&2
  exit /b 2
)
"%FOYER_JDK%\bin\java.exe" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xlog:disable -Xlog:all=warning:stderr %FOYER_CLI_JAVA_OPTS% -jar "%~dp0foyer-cli.jar" %*
exit /b %ERRORLEVEL%

:consider
if defined FOYER_JDK exit /b
"%SystemRoot%\System32\findstr.exe" /r /b "JAVA_VERSION=.2[1-9] JAVA_VERSION=.[3-9][0-9]" "%~1\release" >nul 2>&1 && set "FOYER_JDK=%~1"
exit /b
