// Every setting of Next.js 15 and 16 that has been looked at. A test holds the list against Next.js's own schema.
// `settings.ts` follows or names those that can redirect an import or add an entry. The others cannot.

export const KNOWN_SETTINGS: Record<string, string> = {
  '': `
    adapterPath agentRules allowedDevOrigins amp assetPrefix basePath bundlePagesRouterDependencies cacheComponents
    cacheHandler cacheHandlers cacheLife cacheMaxMemorySize cleanDistDir compiler compress configOrigin crossOrigin
    deploymentId deprecated devIndicators distDir enablePrerenderSourceMaps env eslint excludeDefaultMomentLocales
    experimental expireTime exportPathMap generateBuildId generateEtags headers htmlLimitedBots httpAgentOptions
    i18n images instrumentationClientInject instrumentationInject logging modularizeImports onDemandEntries output
    outputFileTracingExcludes outputFileTracingIncludes outputFileTracingRoot outputHashSalt pageExtensions
    partialPrefetching poweredByHeader productionBrowserSourceMaps publicRuntimeConfig reactCompiler
    reactMaxHeadersLength reactProductionProfiling reactStrictMode redirects rewrites sassOptions
    serverExternalPackages serverRuntimeConfig skipMiddlewareUrlNormalize skipProxyUrlNormalize
    skipTrailingSlashRedirect staticPageGenerationTimeout supportsImmutableAssets target trailingSlash
    transpilePackages turbopack typedRoutes typescript useFileSystemPublicRoutes watchOptions webpack`,
  turbopack: `
    chunkLoadingGlobal conditions debugIds ignoreIssue loaders memoryLimit minify moduleIdStrategy moduleIds
    persistentCaching resolveAlias resolveExtensions root rules sourceMaps treeShaking useSwcCss`,
  compiler: `
    define defineServer emotion reactRemoveProperties relay removeConsole runAfterProductionCompile styledComponents
    styledJsx`,
  experimental: `
    adapterPath after agentFeedback agentUpgrade allowDevelopmentBuild allowedDevOrigins allowedRevalidateHeaderKeys
    amp appDocumentPreloading appIsrStatus appNavFailHandling appNewScrollHandler authInterrupts blockingSSR
    browserDebugInfoInTerminal cacheComponents cacheHandlers cacheLife cachedNavigations caseSensitiveRoutes
    clientParamParsing clientParamParsingOrigins clientRouterFilter clientRouterFilterAllowedRate
    clientRouterFilterRedirects clientSegmentCache clientTraceMetadata coldCacheBadge collapseAdapterRoutes
    concurrentRouterQueue cpus craCompat cssChunking defaultTestRunner deferredEntries devMemoryThresholdRestart
    devValidationWorker devtoolNewPanelUI devtoolSegmentExplorer disableOptimizedLoading disablePostcssPresetEnv
    disableResumeDataCacheCompression durableUseCacheEntries dynamicIO dynamicOnHover enablePrerenderSourceMaps
    esmExternals explicitParallelRouteChildren exposeRuntimeErrorsToHMR exposeTestingApiInProductionBuild
    extensionAlias externalBrowserRuntime externalDir externalMiddlewareRewritesResolve externalProxyRewritesResolve
    fallbackNodePolyfills fetchCacheKeyPrefix flyingShuttle forceSwcTransforms fullySpecified gestureTransition
    globalNotFound goRoutes gzipSize hideLogsAfterAbort hydrationChangeEvent imgOptConcurrency imgOptMaxInputPixels
    imgOptMozjpeg imgOptOperationCache imgOptSafeMode imgOptSequentialRead imgOptSkipMetadata imgOptTimeoutInSeconds
    immutableAssetToken inlineCss instantInsights instantNavigationDevToolsToggle
    instrumentationClientRouterTransitionEvents internal_disableSyncDynamicAPIWarnings isolatedDevBuild
    isrFlushToDisk largePageDataBytes lightningCssFeatures linkNoTouchStart lockDistDir manualClientBasePath
    maxPostponedStateSize mcpServer mdxRs memoryBasedWorkersCount middlewareClientMaxBodySize middlewarePrefetch
    multiZoneDraftMode nextScriptWorkers nodeMiddleware onBeforeDeferredEntries optimisticClientCache
    optimisticRouting optimizeCss optimizePackageImports optimizeRouterScrolling optimizeServerReact outputHashSalt
    parallelRouteMetadata parallelServerBuildTraces parallelServerCompiles partialFallbacks ppr prefetchInlining
    preloadEntriesOnStart prepareNavigation prerenderEarlyExit proxyClientMaxBodySize proxyPrefetch proxyTimeout
    reactBrowserBailout reactCompiler reactDebugChannel reactOwnerStack removeUncaughtErrorAndRejectionListeners
    reportSystemEnvInlining requestInsights rootParams routerBFCache runtimeServerDeploymentId scrollRestoration
    serverActions serverComponentsHmrCache serverComponentsHmrCancellation serverMinification serverSourceMaps
    slowModuleDetection sri staleTimes staticGenerationMaxConcurrency staticGenerationMinPagesPerWorker
    staticGenerationRetryCount strictNextHead strictRouteMatching strictRouteTypes supportsImmutableAssets
    swcEnvOptions swcPlugins swcTraceProfiling taint testProxy transitionIndicator turbo turbopackAdditionalRoots
    turbopackChunking turbopackCjsScopeHoisting turbopackCjsTreeShaking turbopackClientSideNestedAsyncChunking
    turbopackCrossModuleConstants turbopackDetectGlobalVirtualStore turbopackFileSystemCacheForBuild
    turbopackFileSystemCacheForDev turbopackFileTracingForDev turbopackGc turbopackImportTypeBytes
    turbopackImportTypeText turbopackInferModuleSideEffects turbopackInputSourceMaps turbopackLazyDynamicImports
    turbopackLazyDynamicImportsSSR turbopackLocalPostcssConfig turbopackMangleExportNames
    turbopackMangleViaMaterializedNamespaceObject turbopackMemoryEviction turbopackMemoryLimit turbopackMinify
    turbopackMinifyBeforeChunking turbopackModuleFragments turbopackModuleIds turbopackPersistentCaching
    turbopackPluginRuntimeStrategy turbopackRemoveUnusedExports turbopackRemoveUnusedImports
    turbopackRustReactCompiler turbopackScopeHoisting turbopackSeedCacheFromWorktree turbopackServerFastRefresh
    turbopackServerSideNestedAsyncChunking turbopackSharedRuntime turbopackSourceMaps turbopackStaleOutputMaxAge
    turbopackTreeShaking turbopackUseBuiltinBabel turbopackUseBuiltinSass turbopackUseSystemTlsCerts
    turbopackWorkerAssetPrefix typedEnv typedRoutes urlImports useCache useCacheStaticRootParamTracking
    useCacheTimeout useEarlyImport useLightningcss useOffline useSkewCookie useTypeScriptCli useWasmBinary
    validateRSCRequestHeaders varyParams viewTransition webVitalsAttribution webpackBuildWorker
    webpackMemoryOptimizations workerThreads`,
}
