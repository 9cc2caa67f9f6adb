import { onMounted, onUnmounted, type Ref, ref } from 'vue';

/** Starts a live page on the element that gets this ref. Its code is loaded only in a browser, and only when needed. */
export function usePage(load: () => Promise<{ start(root: HTMLElement): () => void }>): Ref<HTMLElement | undefined> {
  const root = ref<HTMLElement>();
  let stop: (() => void) | undefined;
  onMounted(async () => {
    const { start } = await load();
    if (root.value) stop = start(root.value);
  });
  onUnmounted(() => stop?.());
  return root;
}
