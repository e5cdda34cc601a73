// The demo's editor loads this, so that the first thing a newcomer sees is a template.
/* global RED */
// @ts-expect-error RED is the editor's own global.
RED.events.on('flows:loaded', () => setTimeout(() => RED.actions.invoke('dtw:show-shapes')));
