appId: org.a5120.workstation
productName: A5120
copyright: MIT licence
artifactName: a5120-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
directories:
  output: release
  buildResources: assets
files:
  - dist/main
  - dist/renderer
  - dist/system
  - docs/*.md
  - LICENSE
# The worker thread and pdfkit are loaded as plain files, the same way on every Electron.
asar: false
npmRebuild: false
electronLanguages: [en, en-US, de]
publish: null

electronFuses:
  # The installed app is the command line too, for which it runs itself as Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false

# Not .img, which mostly is something else. Such images open by drag and drop or "Open with".
fileAssociations:
  - { ext: hfe, name: HFE disk image, mimeType: application/x-hfe-floppy-image, rank: Alternate }
  - { ext: imd, name: ImageDisk image, mimeType: application/x-imagedisk, rank: Alternate }
  - { ext: td0, name: Teledisk image, mimeType: application/x-teledisk, rank: Alternate }
  - { ext: dmk, name: DMK disk image, mimeType: application/x-dmk, rank: Alternate }
  - { ext: cqm, name: CopyQM image, mimeType: application/x-copyqm, rank: Alternate }
  - { ext: dsk, name: Disk image, mimeType: application/x-cpc-dsk, rank: Alternate }

linux:
  target: [deb, AppImage, tar.gz]
  executableName: a5120
  category: Emulator
  synopsis: Robotron A5120 emulator

# Ubuntu 24.04 lets only a program with an AppArmor profile set up Chromium's sandbox. electron-builder puts one into the
# .deb, with the script that loads it.
deb:
  maintainer: The A5120 project
  packageCategory: otherosfs
  # The default list lacks the libraries for sound and graphics, without which Electron does not start.
  depends:
    - libgtk-3-0t64 | libgtk-3-0
    - libasound2t64 | libasound2
    - libgbm1
    - libnss3
    - xdg-utils
  recommends: []
  # Desktops do not look for an icon of 1024 pixels in the theme, where electron-builder puts it.
  fpm: [assets/icon.png=/usr/share/pixmaps/a5120.png]

# A .deb cannot be built without one. The release workflow gives the address of the repository instead.
extraMetadata:
  homepage: file:///opt/A5120/resources/app/docs/installing.md

win:
  target: [nsis, zip]

nsis:
  oneClick: false
  # File associations need it.
  perMachine: true

mac:
  target:
    - { target: dmg, arch: [universal] }
  # That of Electron 45.
  minimumSystemVersion: "13.0"
  category: public.app-category.education
  # Signed ad hoc, without which Apple silicon runs nothing. The hardened runtime needs a real certificate.
  identity: "-"
  hardenedRuntime: false
