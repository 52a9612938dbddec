@echo off
rem Removes incgauss from this user's folders.
setlocal DisableDelayedExpansion
set "module=%LOCALAPPDATA%\gegl-0.4\plug-ins\incgauss.dll"
if exist "%module%" del /f "%module%"
if exist "%module%" goto :in_use
set "module=%LOCALAPPDATA%\gegl-0.4\plug-ins\incgauss-probe.exe"
if exist "%module%" del /f "%module%"
if exist "%module%" goto :in_use
echo incgauss is removed from your folders.
pause
exit /b 0

:in_use
echo Cannot remove "%module%". If GIMP is running, close it and try again.
pause
exit /b 1
