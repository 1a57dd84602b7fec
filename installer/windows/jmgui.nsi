; The setup program, for this user alone. package_windows.py defines TARGET, VERSION, FROZEN, ICON and OUT.
Target ${TARGET}
SetCompressor zlib
RequestExecutionLevel user
ManifestDPIAware true
Name jmgui
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\jmgui"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\jmgui"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName jmgui
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "jmgui setup"
VIAddVersionKey LegalCopyright "MIT licence"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\jmgui.exe"
!include MUI2.nsh
!include LogicLib.nsh
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
; It speaks the language of Windows, and failing that the first of these.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Spanish

LangString PROJECT ${LANG_ENGLISH} "jmgui project"
LangString PROJECT ${LANG_SPANISH} "Proyecto de jmgui"
LangString RUNNING ${LANG_ENGLISH} "jmgui is open. Save your work and close it, then try again."
LangString RUNNING ${LANG_SPANISH} "jmgui está abierto. Guarde su trabajo y ciérrelo, y vuelva a intentarlo."

; A program that is running cannot be opened for writing. Removing its libraries would crash it and lose work.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(RUNNING)" /SD IDCANCEL IDRETRY`
      Abort
    ${EndIf}
  ${Loop}
!macroend

; Only what setup put there, by name, since a user may keep projects in the same folder.
!macro RemoveTheApp
  !insertmacro WaitUntilClosed jmgui.exe
  !insertmacro WaitUntilClosed jmgui-cli.exe
  ${If} ${FileExists} "$INSTDIR\jmgui.exe"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\licences"
  ${EndIf}
  Delete "$INSTDIR\jmgui.exe"
  Delete "$INSTDIR\jmgui-cli.exe"
!macroend

Section
  ; An earlier version's libraries and kernels must not mix with these.
  !insertmacro RemoveTheApp
  SetOutPath "$INSTDIR"
  File /r "${FROZEN}"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; The app starts in the user's documents, so that projects are not saved among its own files.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\jmgui.lnk" "$INSTDIR\jmgui.exe"
  WriteRegStr HKCU "Software\Classes\.jmproj" "" "jmgui.project"
  WriteRegStr HKCU "Software\Classes\jmgui.project" "" "$(PROJECT)"
  WriteRegStr HKCU "Software\Classes\jmgui.project\DefaultIcon" "" "$INSTDIR\jmgui.exe,0"
  WriteRegStr HKCU "Software\Classes\jmgui.project\shell\open\command" "" '"$INSTDIR\jmgui.exe" "%1"'
  WriteRegStr HKCU "${ENTRY}" DisplayName jmgui
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\jmgui.exe"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  ; Tells Explorer of the file type.
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
SectionEnd

Section Uninstall
  !insertmacro RemoveTheApp
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\jmgui.lnk"
  DeleteRegValue HKCU "Software\Classes\.jmproj" ""
  DeleteRegKey /ifempty HKCU "Software\Classes\.jmproj"
  DeleteRegKey HKCU "Software\Classes\jmgui.project"
  DeleteRegKey HKCU "${ENTRY}"
SectionEnd
