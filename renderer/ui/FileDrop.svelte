<!-- Takes a file that is dropped anywhere on the page. Show one at a time. -->
<script lang="ts">
  const { onfile }: { onfile: (file: File) => void } = $props()

  function drop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0]
    if (!file) return
    event.preventDefault()
    onfile(file)
  }
</script>

<svelte:window ondragover={(event) => event.preventDefault()} ondrop={drop} />
