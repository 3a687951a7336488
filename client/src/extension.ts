import type * as vscode from 'vscode';
import { registerCheckWorkspace } from './check-workspace';
import { registerFixAll } from './fix-all';
import { registerGoToState } from './go-to-state';
import { registerPreview } from './panel/preview';
import { registerConfigurationEdits } from './configuration';
import { registerStateTree } from './state-tree';
import { Server } from './server';
import { registerTarget } from './target';
import { registerWalkthrough } from './walkthrough';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context);
  context.subscriptions.push(
    registerPreview(server, context.extensionUri),
    registerTarget(server),
    registerGoToState(server),
    registerCheckWorkspace(server),
    registerFixAll(),
    registerStateTree(server),
    registerConfigurationEdits(server),
    registerWalkthrough(server, context.extensionUri),
  );
  await server.start();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
