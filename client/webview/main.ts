import type { HostMessage, PageMessage } from '../shared/messages';
import { parseSavedState, type SavedState } from '../shared/saved-state';
import { Workbench } from './model/workbench';
import { mountPage } from './view/page';

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: SavedState): void;
};

const vscode = acquireVsCodeApi();
const saved = parseSavedState(vscode.getState());
const workbench = new Workbench(
  saved,
  (message) => vscode.postMessage(message),
  () => {
    vscode.setState(saved);
    render();
  },
);
const render = mountPage(workbench);

window.addEventListener('message', (event: MessageEvent<HostMessage>) => {
  if (event.origin === window.origin) workbench.receive(event.data);
});
vscode.postMessage({ type: 'ready', images: saved.images });
