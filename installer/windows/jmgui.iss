; Inno Setup's script. package_windows.py defines Version, Frozen and Icon.

[Setup]
AppId=jmgui
AppName=jmgui
AppVersion={#Version}
AppPublisher=The jmgui contributors
; For this user alone, so it never asks for an administrator.
PrivilegesRequired=lowest
DefaultDirName={userpf}\jmgui
DisableProgramGroupPage=yes
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
ChangesAssociations=yes
SetupIconFile={#Icon}
UninstallDisplayIcon={app}\jmgui.exe
SolidCompression=yes
WizardStyle=modern

[Languages]
Name: "en"; MessagesFile: "compiler:Default.isl"
Name: "es"; MessagesFile: "compiler:Languages\Spanish.isl"

[InstallDelete]
; An earlier version's libraries and kernels must not mix with these.
Type: filesandordirs; Name: "{app}\_internal"; Check: IsUpgrade

[Files]
Source: "{#Frozen}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{userprograms}\jmgui"; Filename: "{app}\jmgui.exe"

[Registry]
Root: HKCU; Subkey: "Software\Classes\.jmproj"; ValueType: string; ValueData: "jmgui.project"; Flags: uninsdeletevalue uninsdeletekeyifempty
Root: HKCU; Subkey: "Software\Classes\jmgui.project"; ValueType: string; ValueData: "jmgui project"; Flags: uninsdeletekey
Root: HKCU; Subkey: "Software\Classes\jmgui.project\DefaultIcon"; ValueType: string; ValueData: "{app}\jmgui.exe,0"
Root: HKCU; Subkey: "Software\Classes\jmgui.project\shell\open\command"; ValueType: string; ValueData: """{app}\jmgui.exe"" ""%1"""

[Run]
Filename: "{app}\jmgui.exe"; Description: "{cm:LaunchProgram,jmgui}"; Flags: nowait postinstall skipifsilent

[Code]
function IsUpgrade: Boolean;
begin
  Result := FileExists(ExpandConstant('{app}\jmgui.exe'));
end;
