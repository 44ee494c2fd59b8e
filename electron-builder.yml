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
  target: [AppImage, tar.gz]
  executableName: a5120
  category: Emulator
  synopsis: Robotron A5120 emulator

win:
  target: [nsis, zip]

nsis:
  oneClick: false
  # File associations need it.
  perMachine: true

mac:
  target:
    - { target: dmg, arch: [universal] }
  category: public.app-category.education
  # Signed ad hoc, without which Apple silicon runs nothing. The hardened runtime needs a real certificate.
  identity: "-"
  hardenedRuntime: false
