@echo off
rem Installs incgauss for this user. It needs no administrator.
setlocal DisableDelayedExpansion
set "modules=%LOCALAPPDATA%\gegl-0.4\plug-ins"
if not exist "%~dp0incgauss.dll" goto :packed
if not exist "%modules%" mkdir "%modules%"
copy /y /b "%~dp0incgauss.dll" "%modules%\incgauss.dll" >nul
if errorlevel 1 goto :in_use
copy /y /b "%~dp0incgauss-probe.exe" "%modules%\incgauss-probe.exe" >nul
if errorlevel 1 goto :in_use
echo Installed into "%modules%".
echo Start GIMP 3, and look in Filters, Blur.
pause
exit /b 0

:packed
echo incgauss.dll is not beside this file. Extract the whole zip first.
pause
exit /b 1

:in_use
echo Cannot write to "%modules%". If GIMP is running, close it and try again.
pause
exit /b 1
