import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel, type IConfigFile } from '@microsoft/api-extractor';
import { type Check, failOn, type Package, readPackages } from '../workspace';

function configOf({ folder }: Package, entry: string, scratch: string): IConfigFile {
  const mainEntryPointFilePath = join(folder, 'dist', `${entry}.d.ts`);
  const compilerOptions = { target: 'es2022', module: 'node16', strict: true, skipLibCheck: true, types: [] };
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  return {
    projectFolder: folder,
    mainEntryPointFilePath,
    compiler: { overrideTsconfig: { compilerOptions, files: [mainEntryPointFilePath] } },
    newlineKind: 'lf',
    apiReport: {
      enabled: true,
      reportFileName: entry,
      reportFolder: join(folder, 'api'),
      reportTempFolder: scratch,
      // Users depend on the types in a signature, whether or not they can import them.
      includeForgottenExports: true,
    },
    messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
  };
}

export const check: Check = ({ scratch, update }) => {
  const entries = readPackages().flatMap((owner) =>
    owner.subpaths.map((path) => ({ owner, entry: path.slice(1) || 'index' })),
  );
  const changed = entries.filter(({ owner, entry }) => {
    mkdirSync(join(owner.folder, 'api'), { recursive: true });
    const config = ExtractorConfig.prepare({
      configObject: configOf(owner, entry, scratch),
      configObjectFullPath: undefined,
      packageJsonFullPath: join(owner.folder, 'package.json'),
    });
    const { apiReportChanged, errorCount } = Extractor.invoke(config, {
      localBuild: update,
      messageCallback(message) {
        message.handled = message.logLevel !== ExtractorLogLevel.Error;
      },
    });
    return errorCount > 0 || (apiReportChanged && !update);
  });
  failOn(
    changed.map(
      ({ owner, entry }) =>
        `packages/${owner.name}/api/${entry}.api.md is out of date. Run \`pnpm check api --update\`, and see that the diff breaks no program.`,
    ),
  );
  return `${entries.length} reports match the built packages`;
};
