// The parts of Node-RED's editor that we use. Its published types lack several of them.
interface EditorNode {
  readonly id: string;
  readonly type: string;
  /** The id of its flow. */
  readonly z?: string;
  readonly name?: string;
  readonly [property: string]: unknown;
}

interface Notice {
  close(): void;
}

declare const RED: {
  _(key: string, values?: object): string;
  notify(text: string | JQuery, options: object): Notice;
  actions: { add(name: string, action: () => void): void };
  events: { on<Event>(name: string, listener: (event: Event) => void): void };
  nodes: {
    registerType(type: string, definition: object): void;
    eachNode(visit: (node: EditorNode) => void): void;
    subflow(id: string): { readonly name: string } | undefined;
    getType(type: string): { paletteLabel(): string };
  };
  plugins: { registerPlugin(id: string, definition: { onadd(): void; onremove(): void }): void };
  settings: { readonly context?: { readonly stores: readonly string[] } };
  sidebar: { addTab(options: object): void; removeTab(id: string): void; show(id: string): void };
  user: { hasPermission(permission: string): boolean };
  utils: { normalisePropertyExpression(path: string): unknown[] };
  workspaces: { active(): string };
};

interface JQuery {
  typedInput(options: object): JQuery;
  typedInput(property: 'type' | 'value'): string;
}

declare module '*.css';
