@echo off
rem Removes incgauss, of any release, from this user's folders. Last-used values and presets stay.
setlocal DisableDelayedExpansion
set "failed="
call :remove "%LOCALAPPDATA%\gegl-0.4\plug-ins\incgauss.dll"
call :remove "%LOCALAPPDATA%\gegl-0.4\plug-ins\incgauss-probe.exe"
if exist "%LOCALAPPDATA%\incgauss\" rmdir /s /q "%LOCALAPPDATA%\incgauss"
set "cache=%LOCALAPPDATA%\Microsoft\Windows\INetCache\incgauss"
if exist "%cache%\" rmdir /s /q "%cache%"
cd /d "%APPDATA%"
for /d %%P in (GIMP\3.*) do call :from_profile "%APPDATA%\%%P"
if defined GIMP3_DIRECTORY call :from_profile "%GIMP3_DIRECTORY%"
if "%~1"=="/quiet" goto :end
if defined failed echo If GIMP is running, close it and try again.
if not defined failed echo incgauss is removed from your folders.
pause
:end
if defined failed exit /b 1
exit /b 0

:from_profile
call :remove "%~1\scripts\incgauss.scm"
call :remove "%~1\plug-ins\incgauss\incgauss.exe"
call :remove "%~1\plug-ins\incgauss-old-names\incgauss-old-names.exe"
if exist "%~1\plug-ins\incgauss\" rmdir "%~1\plug-ins\incgauss" 2>nul
if exist "%~1\plug-ins\incgauss-old-names\" rmdir "%~1\plug-ins\incgauss-old-names" 2>nul
exit /b 0

:remove
if exist "%~1" del /f "%~1"
if not exist "%~1" exit /b 0
echo Cannot remove "%~1".
set "failed=yes"
exit /b 0
