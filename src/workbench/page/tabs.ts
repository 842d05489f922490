import { byId } from './dom.js';

const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];

export function showTab(chosen: HTMLElement): void {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute('aria-controls')!).hidden = tab !== chosen;
  }
}

export function setUpTabs(): void {
  tabs.forEach((tab, index) => {
    tab.onclick = () => showTab(tab);
    tab.onkeydown = ({ key }) => {
      const to = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[key];
      if (to === undefined) return;
      showTab(tabs.at(to)!);
      tabs.at(to)!.focus();
    };
  });
  showTab(tabs[0]!);
}
