import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Arch } from 'electron-builder';
import { manifest } from '../manifest.mjs';
import { checkNativeBinaries } from './native-binaries.mjs';

/**
 * @param {string} folders a pattern for the folders of prebuilt binaries to keep
 * @returns {string[]}
 */
function filesWithBinaries(folders) {
  return [
    'dist',
    'assets',
    '!dist/{types,cli.cjs,driver.cjs,.built,*.txt}',
    '!**/*.{map,ts,mts,cts}',
    '!node_modules/{commander,node-addon-api}',
    '!node_modules/{@photostructure/sqlite,@serialport/bindings-cpp}/{src,scripts,build,node_modules/node-addon-api}',
    `!**/prebuilds/!(${folders})/**`,
    '!**/*.musl.node',
  ];
}

/**
 * electron-builder's configuration for all three systems.
 * @param {{ electronDist?: string, electronVersion?: string }} runtime empty for the official download
 * @returns {import('electron-builder').Configuration}
 */
export function configuration(runtime) {
  return {
    ...runtime,
    appId: 'studio.readpoint.app',
    copyright: 'Independent; not made or endorsed by CAEN.',
    directories: { output: 'release', buildResources: 'assets' },
    artifactName: '${name}-${version}-${os}-${arch}.${ext}',
    icon: 'assets/icon.png',
    publish: null,
    // Both native modules are N-API and ship their binaries.
    npmRebuild: false,
    extraResources: { from: 'dist/LICENSES.bundled.txt', to: 'LICENSES.bundled.txt' },
    asarUnpack: ['**/*.node'],
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      // Setting a fuse that a runtime lacks is an error, and this one came with Electron 29.
      ...(!(parseInt(runtime.electronVersion ?? '') < 29) && { grantFileProtocolExtraPrivileges: false }),
      resetAdHocDarwinSignature: true,
    },

    win: { target: ['nsis', 'portable'], files: filesWithBinaries('win32-*') },
    nsis: {
      oneClick: false,
      allowToChangeInstallationDirectory: true,
      artifactName: '${name}-${version}-win-${arch}-setup.${ext}',
    },
    portable: { artifactName: '${name}-${version}-win-${arch}-portable.${ext}' },
    mac: {
      target: 'dmg',
      category: 'public.app-category.utilities',
      files: filesWithBinaries('darwin-*'),
      extendInfo: { NSLocalNetworkUsageDescription: 'To reach the RFID readers whose addresses you enter.' },
    },
    // Its menu entry would otherwise switch the sandbox off.
    appImage: { executableArgs: [] },
    linux: {
      target: 'AppImage',
      category: 'Utility',
      executableName: manifest.name,
      files: filesWithBinaries('linux-${arch}'),
    },

    afterPack({ appOutDir, electronPlatformName, arch, packager }) {
      const resources = packager.getResourcesDir(appOutDir);
      // An unpacked runtime brings the app that opens folders.
      for (const name of ['app', 'default_app.asar'])
        rmSync(join(resources, name), { recursive: true, force: true });
      checkNativeBinaries(
        join(resources, 'app.asar.unpacked/node_modules'),
        electronPlatformName,
        Arch[arch],
      );
    },
  };
}
